"""The figures of the chapters that belong to no one paper."""
