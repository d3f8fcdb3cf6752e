def mean(numbers):
    if len(numbers) == 0
        return None
    total = sum(numbers)
      return total / len(numbers)


marks = [7, 9, 4, 8]
print("mean:", mean(marks)
print("best:", max(marks))
