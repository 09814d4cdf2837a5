import numpy

a = numpy.arange(500000)
b = (a * 7 + 13) % 1009 + 1
for _ in range(100):
    a = (a * b - a // 3 + b) % 1000003
print(a.sum(), (a // b).sum())
