"""The one marker behind `check`, answer cells, Practice and a class's marks."""
