import numpy

a = numpy.arange(300000) * 7919 % 10007
print(sum(numpy.count_nonzero((a >= k * 20) & (a % (k + 3) == 0)) for k in range(500)))
