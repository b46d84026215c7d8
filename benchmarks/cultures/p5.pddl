; planner bench generate cultures --size 5 --seed 1
(define (problem cultures-5-1)
  (:domain cultures)
  (:objects
    dish1 dish2 dish3 - dish)
  (:init
    (= (colonies dish1) 1)
    (= (room dish1) 208)
    (= (colonies dish2) 1)
    (= (room dish2) 208)
    (= (colonies dish3) 1)
    (= (room dish3) 208))
  (:goal (and
    (= (colonies dish1) 161)
    (= (colonies dish2) 169)
    (= (colonies dish3) 108))))
