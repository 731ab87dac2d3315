"""The book's figures, one module a chapter. They serve the book and are not a public interface."""
