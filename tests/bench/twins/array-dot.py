import numpy

a = numpy.arange(300000) * 7919 % 10007
b = 5000 - a
print(sum(int((a + k) @ b) for k in range(1000)))
