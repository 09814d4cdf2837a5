import numpy

a = numpy.arange(40)
print(sum(int(((a + k) * 3 % 101).sum()) for k in range(300000)))
