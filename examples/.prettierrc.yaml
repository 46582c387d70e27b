printWidth: 100
singleQuote: true
overrides:
  # The ported programs are laid out by hand: Prettier would spread a NAG call over twenty lines.
  - files: 'f11*.ts'
    options:
      requirePragma: true
