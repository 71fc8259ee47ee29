"""What `import rcfiber` offers."""
