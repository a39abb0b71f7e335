"""Sun, sky, mounts and tilt search: arrays in, arrays out. No files, plots or workflow."""
