"""The lecturer's course: ``handout`` writes the students' copies, and ``mark`` marks them."""
