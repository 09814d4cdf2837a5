import numpy

a = numpy.arange(300000) * 7919 % 10007
print(sum(int((a[a <= k * 30] ** 2).sum()) for k in range(300)))
