"""The course for the web: pages to read, lessons that run in the browser, and Colab's copies."""
