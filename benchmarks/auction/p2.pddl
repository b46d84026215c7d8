; planner bench generate auction --size 2 --seed 1
(define (problem auction-2-1)
  (:domain auction)
  (:objects
    house1 house2 house3 - house)
  (:init
    (= (lots house1) 6)
    (= (price house1) 8.5)
    (= (markup house1) 1.2)
    (= (lots house2) 3)
    (= (price house2) 11.7)
    (= (markup house2) 1.8)
    (= (lots house3) 3)
    (= (price house3) 10.1)
    (= (markup house3) 2.1)
    (= (owned) 0)
    (= (spent) 0))
  (:goal (and
    (>= (owned) 7)))
  (:metric minimize (spent)))
