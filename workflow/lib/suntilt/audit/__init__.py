"""The manifest, and what is built on it: verifying, comparing and archiving results."""
