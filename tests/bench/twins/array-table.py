import numpy

t = numpy.arange(700)[:, None] + numpy.arange(700)
r = numpy.arange(700) + 1
for _ in range(150):
    t = (t * r + 7) % 1009
print(t.sum())
