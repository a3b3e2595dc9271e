overrides:
  # Its only job is to report each install.
  "@restatedev/restate-server>@scarf/scarf": "-"
