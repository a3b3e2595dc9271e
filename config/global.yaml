# For every process in every environment. docs/settings.md lists the names.
LOG_LEVEL: info
