"""The compiled marcher. It works on records of plain numbers and knows no names."""
