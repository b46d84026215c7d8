; planner bench generate sawmill --size 1 --seed 1
(define (problem sawmill-1-1)
  (:domain sawmill)
  (:objects
    board1 board2 - board)
  (:init
    (= (span board1) 6)
    (= (sawn board1) 0)
    (= (span board2) 11)
    (= (sawn board2) 0)
    (fence-at board1)
    (= (log-length) 20)
    (= (remaining) 0)
    (= (logs-used) 0))
  (:goal (and
    (>= (sawn board1) 2)
    (>= (sawn board2) 3)))
  (:metric minimize (logs-used)))
