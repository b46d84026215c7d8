; planner bench generate cultures --size 3 --seed 1
(define (problem cultures-3-1)
  (:domain cultures)
  (:objects
    dish1 dish2 - dish)
  (:init
    (= (colonies dish1) 1)
    (= (room dish1) 80)
    (= (colonies dish2) 1)
    (= (room dish2) 80))
  (:goal (and
    (= (colonies dish1) 77)
    (= (colonies dish2) 80))))
