"""What runs moonledger on one machine: its home, the embedded servers and their supervision."""
