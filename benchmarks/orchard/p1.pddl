; planner bench generate orchard --size 1 --seed 1
(define (problem orchard-1-1)
  (:domain orchard)
  (:objects
    tree1 tree2 - tree)
  (:init
    (= (baskets tree1) 3)
    (= (climb tree1) 2)
    (= (picking tree1) 3)
    (= (worth tree1) 11)
    (= (baskets tree2) 2)
    (= (climb tree2) 1)
    (= (picking tree2) 2)
    (= (worth tree2) 6)
    (= (daylight) 14)
    (ladder-stowed)
    (= (harvest) 0))
  (:goal (and
    (ladder-stowed)))
  (:metric maximize (harvest)))
