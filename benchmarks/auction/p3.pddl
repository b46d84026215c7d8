; planner bench generate auction --size 3 --seed 1
(define (problem auction-3-1)
  (:domain auction)
  (:objects
    house1 house2 house3 house4 - house)
  (:init
    (= (lots house1) 6)
    (= (price house1) 6.8)
    (= (markup house1) 0.7)
    (= (lots house2) 4)
    (= (price house2) 8.4)
    (= (markup house2) 0.6)
    (= (lots house3) 7)
    (= (price house3) 10.6)
    (= (markup house3) 1.2)
    (= (lots house4) 7)
    (= (price house4) 11.1)
    (= (markup house4) 1.8)
    (= (owned) 0)
    (= (spent) 0))
  (:goal (and
    (>= (owned) 10)))
  (:metric minimize (spent)))
