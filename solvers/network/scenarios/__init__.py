"""One truck schedule for many possible volumes (§4.5 of the thesis). Start at `problem` and `methods`."""
