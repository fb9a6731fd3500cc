"""A person's file into an array of uniforms. `rc.quality.read_numbers` is the public door."""
