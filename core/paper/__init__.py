"""The published method and nothing else: HySime, MUSIC and RMUSIC, CSR and Algorithm 1."""
