"""What people see: notebooks, the site, reports and labs. Not a public interface."""
