"""A negative value keeps to any upper limit. So a design that is far off may meet a check by its sign."""
