def mean(numbers):
    if len(numbers) == 0
        return None
    return sum(numbers) / len(numbers)


def grade(marks):
    average = mean(marks)
    if average >= 5:
        return "pass"
      else:
        return "fail"


marks = [7, 9, 4, 8, 6, 10, 5, 7]
print("grade:", grade(marks))
print("mean:", mean(marks)
