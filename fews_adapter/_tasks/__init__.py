"""What `fews-adapter run` does: the only place where FEWS meets the engines."""
