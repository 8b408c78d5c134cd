"""The ground floor: Sage builds, errors, time limits and the compact graph."""
