"""F-minor deletion for SageMath."""
