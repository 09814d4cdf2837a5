import numpy

a = numpy.arange(300000) * 7919 % 1000003
total = 0
for k in range(200):
    b = (a + k) * 48271 % 1000003
    total += b.max() - b.min()
print(total)
