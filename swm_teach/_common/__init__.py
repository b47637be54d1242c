"""What every layer uses: errors, numbers, phrases, markup, safe writing and progress."""
