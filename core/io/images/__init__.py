"""Reading a scene: its formats, its metadata, its areas and its windows."""
