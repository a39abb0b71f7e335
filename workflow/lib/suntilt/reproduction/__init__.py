"""The report on the papers, and the figures of its chapters that belong to no one paper."""
