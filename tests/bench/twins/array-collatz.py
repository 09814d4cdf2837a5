import numpy

a = numpy.arange(300000) + 1
for _ in range(150):
    a = numpy.where(a % 2 == 0, a // 2, a * 3 + 1)
print(a.sum())
