"""Plane-section analysis. Strain, stress and axial force are positive in compression; depths run from the top face."""
