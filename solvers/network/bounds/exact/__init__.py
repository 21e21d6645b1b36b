"""The integer model of a small network, which HiGHS solves to a proof."""
