import numpy

a = numpy.arange(1000000)
for _ in range(100):
    a = (a * 1103515245 + 12345) % 2147483648
print(a.sum())
