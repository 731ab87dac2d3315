"""The lecturer's course: ``handout`` writes the students' copies, and ``marking`` marks them."""
