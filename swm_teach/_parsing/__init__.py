"""From typed text to what it says: `short` reads a short answer, and `working` a page of it."""
