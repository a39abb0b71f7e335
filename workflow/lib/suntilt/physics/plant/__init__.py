"""What is built and what stands around it: rows, the skyline, and the way to the meter."""
