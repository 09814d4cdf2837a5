import numpy

print(sum(int((numpy.arange(k * 1000) ** 2 % 1000).sum()) for k in range(400)))
