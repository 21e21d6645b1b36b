"""Find savings: what each lever would gain on the planner's own orders."""
