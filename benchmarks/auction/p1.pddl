; planner bench generate auction --size 1 --seed 1
(define (problem auction-1-1)
  (:domain auction)
  (:objects
    house1 house2 - house)
  (:init
    (= (lots house1) 4)
    (= (price house1) 7.5)
    (= (markup house1) 3.0)
    (= (lots house2) 3)
    (= (price house2) 9.6)
    (= (markup house2) 0.7)
    (= (owned) 0)
    (= (spent) 0))
  (:goal (and
    (>= (owned) 4)))
  (:metric minimize (spent)))
