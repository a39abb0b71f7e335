"""From measured radiation to beam and diffuse light at each moment."""
