"""From series and settings to the numbers that engines take. Operational runs and studies share all of it."""
