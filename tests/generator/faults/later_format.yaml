format: 2
device: { name: chip, colour: red }
