"""Pictures: a subject becomes a `Scene`, which a view turns into the bytes of a `Picture`."""
