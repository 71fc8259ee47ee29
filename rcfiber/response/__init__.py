"""What is read off a history of displacement and force, simulated or measured alike."""
