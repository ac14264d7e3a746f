"""Plans as people read them: tables, the summary, the report and plots."""
