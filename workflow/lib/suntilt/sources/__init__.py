"""Where radiation comes from: bundled files, a clear sky, the two services, or the user."""
