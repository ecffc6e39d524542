"""The pages that belong to no single app: home, first-time setup and accepting an invitation."""
