"""Every kind of file that holds time series or fields, beyond PI itself."""
